package com.example.springboot;

import dev.modelfile.Modelfile;

/** The model of support.Modelfile, which the server will know as "support". */
@Modelfile(value = "support.Modelfile", name = "support")
interface Support {
  double temperature();
}
