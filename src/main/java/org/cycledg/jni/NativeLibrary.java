package org.cycledg.jni;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import org.bytedeco.javacpp.Loader;

/** Unpacks the native libraries from the jar into JavaCPP's cache, and loads them. */
public final class NativeLibrary {
  private static boolean loaded;

  private NativeLibrary() {}

  /**
   * Loads the libraries unless that is done.
   *
   * @throws UnsatisfiedLinkError with the cause, if they are missing or do not load
   */
  public static synchronized void load() {
    if (loaded) {
      return;
    }
    // The loader finds these beside the two libraries that we name to it.
    unpack("libquadmath.so.0");
    unpack("libgfortran.so.5");
    unpack("libopenblas.so.0");
    String mumps = unpack("libcycledg_mumps.so");
    System.load(unpack("libjniShim.so"));
    String failure = Shim.initialize(mumps);
    if (!failure.isEmpty()) {
      throw new UnsatisfiedLinkError("cannot load MUMPS: " + failure);
    }
    loaded = true;
  }

  private static String unpack(String name) {
    String platform = Loader.Detector.getPlatform();
    URL resource = NativeLibrary.class.getResource(platform + "/" + name);
    if (resource == null) {
      throw new UnsatisfiedLinkError(
          "this jar has no " + name + " for " + platform + "; Ipopt is built for linux-x86_64");
    }
    try {
      File file = Loader.cacheResource(resource);
      if (file == null) {
        throw new IOException("JavaCPP's cache is not writable");
      }
      return file.getAbsolutePath();
    } catch (IOException e) {
      UnsatisfiedLinkError error = new UnsatisfiedLinkError("cannot unpack " + name + ": " + e);
      error.initCause(e);
      throw error;
    }
  }
}
