package dev.modelfile.langchain4j;

import dev.langchain4j.model.ollama.OllamaChatModel;
import dev.langchain4j.model.ollama.OllamaChatModel.OllamaChatModelBuilder;
import dev.langchain4j.model.ollama.OllamaStreamingChatModel;
import dev.langchain4j.model.ollama.OllamaStreamingChatModel.OllamaStreamingChatModelBuilder;
import dev.langchain4j.model.ollama.spi.OllamaChatModelBuilderFactory;
import dev.langchain4j.model.ollama.spi.OllamaStreamingChatModelBuilderFactory;
import dev.langchain4j.spi.ServiceHelper;
import java.util.function.Supplier;

/**
 * Lets a model keep its own stops. When none is set, LangChain4j sends an empty list of stops,
 * which Ollama takes in place of the model's, so that replies run on. The models built here leave
 * that list out.
 *
 * <p>Request parameters cannot say "no list", so the two factories give the same to a model from
 * LangChain4j's own {@code builder()}. They are public for the service loader, and not for calling.
 */
public final class OwnStops {
  private OwnStops() {}

  static OllamaChatModelBuilder chatModel() {
    return new OllamaChatModelBuilder() {
      @Override
      public OllamaChatModel build() {
        httpClientBuilder = EmptyStopFilter.around(httpClientBuilder);
        return super.build();
      }
    };
  }

  static OllamaStreamingChatModelBuilder streamingChatModel() {
    return new OllamaStreamingChatModelBuilder() {
      @Override
      public OllamaStreamingChatModel build() {
        httpClientBuilder = EmptyStopFilter.around(httpClientBuilder);
        return super.build();
      }
    };
  }

  /** LangChain4j takes the first factory that it finds, and ours must not hide a framework's. */
  private static <B> B unlessAnotherFactory(Class<? extends Supplier<B>> type, Supplier<B> ours) {
    for (Supplier<B> factory : ServiceHelper.loadFactories(type)) {
      if (factory.getClass().getNestHost() != OwnStops.class) {
        return factory.get();
      }
    }
    return ours.get();
  }

  /** Serves {@link OllamaChatModel#builder()}. */
  public static final class ChatFactory implements OllamaChatModelBuilderFactory {
    @Override
    public OllamaChatModelBuilder get() {
      return unlessAnotherFactory(OllamaChatModelBuilderFactory.class, OwnStops::chatModel);
    }
  }

  /** Serves {@link OllamaStreamingChatModel#builder()}. */
  public static final class StreamingFactory implements OllamaStreamingChatModelBuilderFactory {
    @Override
    public OllamaStreamingChatModelBuilder get() {
      return unlessAnotherFactory(
          OllamaStreamingChatModelBuilderFactory.class, OwnStops::streamingChatModel);
    }
  }
}
