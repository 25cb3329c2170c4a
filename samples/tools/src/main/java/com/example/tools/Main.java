package com.example.tools;

import dev.modelfile.Capability;
import dev.modelfile.Chat;
import dev.modelfile.Message;
import dev.modelfile.Modelfile;
import dev.modelfile.Tool;
import dev.modelfile.ToolCall;
import java.util.Map;

/** Renders a round trip through a tool. The build fails if the template cannot call tools. */
@Modelfile(
    resource = "weather.Modelfile",
    className = "WeatherModel",
    capabilities = Capability.TOOLS)
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.out.println(prompt());
  }

  static String prompt() {
    Tool weather =
        Tool.builder("weather")
            .description("The weather now")
            .property("city", "string", "Such as Oslo")
            .required("city")
            .build();
    Chat chat =
        Chat.builder()
            .tool(weather)
            .user("Is it cold in Oslo?")
            .message(
                Message.assistant("").withToolCalls(ToolCall.of("weather", Map.of("city", "Oslo"))))
            .message(Message.tool("weather", "3 degrees"))
            .build();
    return WeatherModel.get().render(chat);
  }
}
