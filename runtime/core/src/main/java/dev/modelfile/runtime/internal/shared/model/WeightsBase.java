package dev.modelfile.runtime.internal.shared.model;

import dev.modelfile.BaseModel;
import dev.modelfile.runtime.internal.weights.GgufTokens;
import dev.modelfile.runtime.internal.weights.Metadata;
import dev.modelfile.runtime.internal.weights.SamplingDefaults;
import java.util.Map;

/** Describes local weights as a base, so that they get the same rules as a model on a server. */
public final class WeightsBase {
  private WeightsBase() {}

  public static BaseModel of(String path, Metadata weights) {
    // Given a Jinja template, create may attach a Go template that it knows to be close to it.
    boolean hasNoTemplate =
        weights.chatTemplate().isEmpty() && weights.kind() == Metadata.Kind.MODEL;
    return BaseModel.builder(path)
        .local(true)
        .format(weights.isGguf() ? "gguf" : "safetensors")
        .architecture(weights.architecture())
        .contextLength(weights.contextLength())
        .template(hasNoTemplate ? BaseModel.NO_TEMPLATE : "")
        .chatTemplate(weights.chatTemplate())
        .specialTokens(weights.specialTokens())
        .endTokens(weights.endTokens())
        .addedBos(weights.addedBos())
        .samplingDefaults(weights.samplingDefaults())
        .build();
  }

  /** Gives a base the facts in a server's copy of a GGUF header, where a whole number is a Long. */
  public static void addHeader(BaseModel.Builder base, Map<String, Object> header) {
    GgufTokens tokens = GgufTokens.of(header);
    base.endTokens(tokens.endTokens())
        .specialTokens(tokens.specialTokens())
        .addedBos(tokens.addedBos())
        .samplingDefaults(SamplingDefaults.ofHeader(header));
  }
}
