package com.example.springboot;

import org.springframework.ai.chat.client.ChatClient;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Asks the model a question. The starter has put it on the server by then. */
@SpringBootApplication
public class Application implements CommandLineRunner {
  private final Support support;
  private final ChatClient chat;

  Application(Support support, @Qualifier("support") ChatClient chat) {
    this.support = support;
    this.chat = chat;
  }

  public static void main(String[] args) {
    SpringApplication.run(Application.class, args).close();
  }

  @Override
  public void run(String... args) {
    System.out.println("At temperature " + support.temperature() + ":");
    System.out.println(chat.prompt("How do I return a parcel?").call().content());
  }
}
