package com.example;

import dev.modelfile.Modelfile;

/** Prints a value from a resource, and one from a scanned folder. */
@Modelfile(value = "support.Modelfile", className = "SupportModel")
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.out.println(SupportModel.TEMPERATURE + " " + CodeReviewModelfile.FROM);
  }
}
