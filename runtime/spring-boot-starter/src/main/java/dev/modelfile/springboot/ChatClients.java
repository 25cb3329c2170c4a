package dev.modelfile.springboot;

import static java.util.Objects.requireNonNullElse;

import dev.modelfile.runtime.ModelSpec;
import dev.modelfile.springai.SpringAiAdapter;
import io.micrometer.observation.ObservationRegistry;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.chat.client.advisor.observation.AdvisorObservationConvention;
import org.springframework.ai.chat.client.observation.ChatClientObservationConvention;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.prompt.ChatOptions;
import org.springframework.ai.model.chat.client.autoconfigure.ChatClientBuilderConfigurer;
import org.springframework.ai.ollama.OllamaChatModel;
import org.springframework.ai.ollama.api.OllamaChatOptions;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Makes the client of one model. */
final class ChatClients {
  private ChatClients() {}

  static ChatClient create(String name, ModelSpec spec, BeanFactory beans) {
    ChatClient.Builder builder = builder(beans);
    setOptions(builder, SpringAiAdapter.options(name, spec));
    return builder.build();
  }

  /**
   * The app's builder has its customizers and observation. But it is bound to the app's main chat
   * model, so beside another provider's, one is put together in the same way for Ollama's.
   */
  private static ChatClient.Builder builder(BeanFactory beans) {
    ChatModel ollama = unique(OllamaChatModel.class, beans);
    if (ollama == null || ollama.equals(unique(ChatModel.class, beans))) {
      ChatClient.Builder apps = unique(ChatClient.Builder.class, beans);
      if (apps != null) {
        return apps.clone();
      }
    }
    ChatClient.Builder builder =
        ChatClient.builder(
            ollama != null ? ollama : beans.getBean(ChatModel.class),
            requireNonNullElse(unique(ObservationRegistry.class, beans), ObservationRegistry.NOOP),
            unique(ChatClientObservationConvention.class, beans),
            unique(AdvisorObservationConvention.class, beans));
    ChatClientBuilderConfigurer customizers = unique(ChatClientBuilderConfigurer.class, beans);
    return customizers == null ? builder : customizers.configure(builder);
  }

  /** Spring AI 2.0 takes the options' builder, and 1.1 the finished options. */
  private static void setOptions(ChatClient.Builder client, OllamaChatOptions.Builder options) {
    Method before2 =
        ClassUtils.getMethodIfAvailable(
            ChatClient.Builder.class, "defaultOptions", ChatOptions.class);
    if (before2 == null) {
      client.defaultOptions(options);
    } else {
      ReflectionUtils.invokeMethod(before2, client, options.build());
    }
  }

  private static <T> @Nullable T unique(Class<T> type, BeanFactory beans) {
    return beans.getBeanProvider(type).getIfUnique();
  }
}
