@ModelfileScan("models")
package com.example;

import dev.modelfile.ModelfileScan;
