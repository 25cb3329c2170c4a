@NullMarked
package com.example.tools;

import org.jspecify.annotations.NullMarked;
