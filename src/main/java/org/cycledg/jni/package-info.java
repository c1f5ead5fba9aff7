/** The JavaCPP layer over the native shim. */
@NullMarked
package org.cycledg.jni;

import org.jspecify.annotations.NullMarked;
