/** Spring Boot's auto-configuration for generated models. An app calls nothing here. */
@NullMarked
package dev.modelfile.springboot;

import org.jspecify.annotations.NullMarked;
