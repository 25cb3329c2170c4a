@NullMarked
package com.example.langchain4j;

import org.jspecify.annotations.NullMarked;
