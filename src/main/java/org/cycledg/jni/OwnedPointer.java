package org.cycledg.jni;

import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.annotation.Opaque;
import org.jspecify.annotations.Nullable;

/**
 * A native object that only {@link #close} frees. This bypasses JavaCPP's own bookkeeping, which
 * throws OutOfMemoryError once the process, MUMPS included, outgrows four times the heap.
 */
@Opaque
public abstract class OwnedPointer extends Pointer {
  private @Nullable Deallocator release;

  OwnedPointer() {}

  @Override
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  protected final <P extends Pointer> P deallocator(Deallocator deallocator) {
    release = deallocator;
    return (P) this;
  }

  @Override
  public final void close() {
    if (release != null) {
      release.deallocate();
      release = null;
      setNull();
    }
  }
}
