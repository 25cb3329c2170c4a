package dev.modelfile.springboot;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelfile.ollama.ChatRules;
import dev.modelfile.springai.SpringAiAdapter;
import dev.modelfile.springai.internal.Fields;
import dev.modelfile.springai.internal.RuledModels;
import io.micrometer.observation.ObservationRegistry;
import java.lang.reflect.Method;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.chat.client.DefaultChatClient.DefaultChatClientRequestSpec;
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

/** Makes the client of each model. */
final class ChatClients {
  private static final Log LOG = LogFactory.getLog(ChatClients.class);

  private final BeanFactory beans;

  ChatClients(BeanFactory beans) {
    this.beans = beans;
  }

  ChatClient create(String name) {
    ChatRules rules = requireNonNull(beans.getBean(Startup.class).rules().get(name));
    OllamaChatOptions.Builder options = SpringAiAdapter.options(rules.name(), rules.spec());
    OllamaChatModel apps = unique(OllamaChatModel.class, beans);
    OllamaChatModel ruled =
        apps == null || isMock(apps) ? null : RuledModels.copy(apps, rules, options.build());
    ChatClient.Builder builder = builder(beans);
    // The builder is a copy of its own, so the app's other clients keep their chat model.
    DefaultChatClientRequestSpec defaults = Fields.get(builder, DefaultChatClientRequestSpec.class);
    if (ruled != null && defaults != null) {
      Fields.set(defaults, ChatModel.class, ruled);
    } else {
      LOG.warn(
          "The client of '"
              + name
              + "' does not talk through a plain OllamaChatModel, so the chat rules and"
              + " modelfile.authorization do not apply to it.");
    }
    setOptions(builder, options, ruled != null && defaults != null);
    return builder.build();
  }

  /** A spy has real fields, but a copy of it would not be watched. */
  private static boolean isMock(Object bean) {
    ClassLoader loader = bean.getClass().getClassLoader();
    String util = "org.mockito.internal.util.MockUtil";
    Method isMock =
        ClassUtils.isPresent(util, loader)
            ? ClassUtils.getMethodIfAvailable(
                ClassUtils.resolveClassName(util, loader), "isMock", Object.class)
            : null;
    return isMock != null && Boolean.TRUE.equals(ReflectionUtils.invokeMethod(isMock, null, bean));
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
  private static void setOptions(
      ChatClient.Builder client, OllamaChatOptions.Builder options, boolean modelHasThem) {
    Method before2 =
        ClassUtils.getMethodIfAvailable(
            ChatClient.Builder.class, "defaultOptions", ChatOptions.class);
    if (before2 == null) {
      // 2.0 adds the client's stops to the chat model's, so they must not be in both.
      client.defaultOptions(modelHasThem ? OllamaChatOptions.builder() : options);
    } else {
      ReflectionUtils.invokeMethod(before2, client, options.build());
    }
  }

  private static <T> @Nullable T unique(Class<T> type, BeanFactory beans) {
    return beans.getBeanProvider(type).getIfUnique();
  }
}
