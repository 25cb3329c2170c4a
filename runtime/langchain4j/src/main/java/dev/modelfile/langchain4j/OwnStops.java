package dev.modelfile.langchain4j;

import dev.langchain4j.exception.NonRetriableException;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.ollama.OllamaChatModel;
import dev.langchain4j.model.ollama.OllamaChatModel.OllamaChatModelBuilder;
import dev.langchain4j.model.ollama.OllamaStreamingChatModel;
import dev.langchain4j.model.ollama.OllamaStreamingChatModel.OllamaStreamingChatModelBuilder;
import dev.langchain4j.model.ollama.spi.OllamaChatModelBuilderFactory;
import dev.langchain4j.model.ollama.spi.OllamaStreamingChatModelBuilderFactory;
import dev.langchain4j.spi.ServiceHelper;
import dev.modelfile.ollama.ChatRules;
import dev.modelfile.ollama.ContextOverflowException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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

  static OllamaChatModelBuilder chatModel(@Nullable ChatRules rules) {
    return new OllamaChatModelBuilder() {
      @Override
      public OllamaChatModel build() {
        httpClientBuilder = ChatFilter.around(httpClientBuilder, rules);
        return rules == null ? super.build() : new RuledModel(this);
      }
    };
  }

  /** Gives the caller an overflow as it is, which {@link RuledCall} had to wrap. */
  private static final class RuledModel extends OllamaChatModel {
    RuledModel(OllamaChatModelBuilder builder) {
      super(builder);
    }

    @Override
    public ChatResponse doChat(ChatRequest request) {
      try {
        return super.doChat(request);
      } catch (NonRetriableException e) {
        throw e.getCause() instanceof ContextOverflowException overflow ? overflow : e;
      }
    }
  }

  static OllamaStreamingChatModelBuilder streamingChatModel(@Nullable ChatRules rules) {
    return new OllamaStreamingChatModelBuilder() {
      @Override
      public OllamaStreamingChatModel build() {
        httpClientBuilder = ChatFilter.around(httpClientBuilder, rules);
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
      return unlessAnotherFactory(OllamaChatModelBuilderFactory.class, () -> chatModel(null));
    }
  }

  /** Serves {@link OllamaStreamingChatModel#builder()}. */
  public static final class StreamingFactory implements OllamaStreamingChatModelBuilderFactory {
    @Override
    public OllamaStreamingChatModelBuilder get() {
      return unlessAnotherFactory(
          OllamaStreamingChatModelBuilderFactory.class, () -> streamingChatModel(null));
    }
  }
}
