@NullMarked
package com.example.springboot;

import org.jspecify.annotations.NullMarked;
