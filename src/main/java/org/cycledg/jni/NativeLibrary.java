package org.cycledg.jni;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.bytedeco.javacpp.Loader;

/** Unpacks the native libraries from the jar into JavaCPP's cache, and loads them. */
public final class NativeLibrary {
  private static volatile boolean loaded;

  private NativeLibrary() {}

  /**
   * Loads the libraries unless that is done.
   *
   * @throws UnsatisfiedLinkError with the cause, if they are missing or do not load
   */
  public static void load() {
    if (!loaded) {
      // The caller's stack may be small, and an interrupt would break JavaCPP's file lock.
      try {
        LargeStack.callAside(NativeLibrary::loadOnce, false);
      } catch (UnsatisfiedLinkError e) {
        // The trace of the caller's thread says more than the helper's.
        e.fillInStackTrace();
        throw e;
      }
    }
  }

  private static synchronized boolean loadOnce() {
    if (loaded) {
      return true;
    }
    String platform = Loader.Detector.getPlatform();
    try (InputStream list = resource(platform, "libraries.txt").openStream()) {
      File last = null;
      for (String name : new String(list.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        last = Loader.cacheResource(resource(platform, name));
        if (last == null) {
          throw new IOException("JavaCPP's cache is not writable");
        }
      }
      // The system's loader finds the others beside it.
      System.load(Objects.requireNonNull(last).getAbsolutePath());
      String failure = Shim.initialize(Objects.requireNonNull(last.getAbsoluteFile().getParent()));
      if (!failure.isEmpty()) {
        throw new UnsatisfiedLinkError("cannot load MUMPS: " + failure);
      }
    } catch (IOException e) {
      UnsatisfiedLinkError error =
          new UnsatisfiedLinkError(
              "cannot unpack Ipopt ("
                  + e
                  + "); name a writable folder with -Dorg.bytedeco.javacpp.cachedir");
      error.initCause(e);
      throw error;
    }
    loaded = true;
    return true;
  }

  /** Through the class loader, so that another platform's jar may hold it. */
  private static URL resource(String platform, String name) {
    URL resource =
        NativeLibrary.class
            .getClassLoader()
            .getResource("org/cycledg/jni/" + platform + "/" + name);
    if (resource == null) {
      throw new UnsatisfiedLinkError(
          "cycledg has no Ipopt for the platform "
              + platform
              + ". On Linux, install Ipopt 3.14 and build cycledg with: mvn install -Dipopt=system -Dplatform="
              + platform
              + ". The method auto needs no native code.");
    }
    return resource;
  }
}
