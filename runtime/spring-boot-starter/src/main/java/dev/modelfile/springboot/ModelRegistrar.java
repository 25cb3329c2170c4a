package dev.modelfile.springboot;

import dev.modelfile.runtime.internal.bridge.Release;
import java.util.List;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AutowireCandidateQualifier;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;

/**
 * Defines the beans of each generated model. It runs after the app has defined its own. Each comes
 * from a factory method, since Spring's ahead-of-time processing cannot write out a lambda.
 */
final class ModelRegistrar implements ImportBeanDefinitionRegistrar {
  private static final String CHAT_CLIENT = "org.springframework.ai.chat.client.ChatClient";
  private static final String OLLAMA_OPTIONS =
      "org.springframework.ai.ollama.api.OllamaChatOptions";
  static final String MODELS = "dev.modelfile.springboot.Models";
  static final String STARTUP = "dev.modelfile.springboot.Startup";
  private static final String CLIENTS = "dev.modelfile.springboot.ChatClients";

  private final ConfigurableListableBeanFactory beans;

  ModelRegistrar(BeanFactory beans) {
    this.beans = (ConfigurableListableBeanFactory) beans;
  }

  @Override
  public void registerBeanDefinitions(
      AnnotationMetadata importer, BeanDefinitionRegistry registry) {
    try {
      Release.require("modelfile-spring-boot-starter", Release.VERSION);
    } catch (NoClassDefFoundError e) {
      throw new LinkageError("modelfile-spring-boot-starter" + Release.TOO_OLD, e);
    }
    ClassLoader loader = beans.getBeanClassLoader();
    List<GeneratedModel> models = GeneratedModel.findAll(loader);

    // One model's interface may extend another's, so look for the app's beans before adding any.
    List<GeneratedModel> undefined =
        models.stream().filter(model -> namesOf(model.contract()).length == 0).toList();
    for (GeneratedModel model : undefined) {
      registry.registerBeanDefinition(
          model.beanName(), define(model.type(), model.key(), MODELS, model.type()));
    }
    if (ClassUtils.isPresent(CHAT_CLIENT, loader) && ClassUtils.isPresent(OLLAMA_OPTIONS, loader)) {
      defineClients(models, ClassUtils.resolveClassName(CHAT_CLIENT, loader), registry);
    }
  }

  private void defineClients(
      List<GeneratedModel> models, Class<?> chatClient, BeanDefinitionRegistry registry) {
    RootBeanDefinition factory = new RootBeanDefinition(ChatClients.class);
    factory.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
    registry.registerBeanDefinition(CLIENTS, factory);
    for (GeneratedModel model : models) {
      String name = model.name();
      if (name != null && !isQualified(chatClient, name)) {
        registry.registerBeanDefinition(
            registry.isBeanNameInUse(name) ? name + "ChatClient" : name,
            lastResort(define(chatClient, name, CLIENTS, name)));
      }
    }
  }

  /** Defines a bean that the method {@code create} of another bean makes. */
  private static RootBeanDefinition define(
      Class<?> type, String qualifier, String factory, Object argument) {
    RootBeanDefinition definition = new RootBeanDefinition();
    definition.setTargetType(type);
    definition.setFactoryBeanName(factory);
    definition.setUniqueFactoryMethodName("create");
    definition.getConstructorArgumentValues().addIndexedArgumentValue(0, argument);
    definition.addQualifier(new AutowireCandidateQualifier(Qualifier.class, qualifier));
    return definition;
  }

  /** A client waits for its model, and leaves an injection with no qualifier to the app's own. */
  private static RootBeanDefinition lastResort(RootBeanDefinition client) {
    client.setDependsOn(STARTUP);
    client.setFallback(true);
    // An app that only embeds has no chat model to make one from.
    client.setLazyInit(true);
    return client;
  }

  /** Whether the app has a bean that {@code @Qualifier(name)} would find. */
  private boolean isQualified(Class<?> type, String name) {
    for (String bean : namesOf(type)) {
      Qualifier qualifier = beans.findAnnotationOnBean(bean, Qualifier.class, false);
      if (bean.equals(name)
          || List.of(beans.getAliases(bean)).contains(name)
          || (qualifier != null && qualifier.value().equals(name))) {
        return true;
      }
    }
    return false;
  }

  private String[] namesOf(Class<?> type) {
    return BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, true, false);
  }
}
