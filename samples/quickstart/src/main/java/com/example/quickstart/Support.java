package com.example.quickstart;

import dev.modelfile.Modelfile;

/** What the app needs from its model. The build fails if the Modelfile stops giving it. */
@Modelfile(resource = "support.Modelfile")
interface Support {
  String system();

  double temperature();
}
