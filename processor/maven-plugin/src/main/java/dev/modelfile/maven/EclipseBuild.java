package dev.modelfile.maven;

import java.lang.reflect.Method;
import java.net.URI;
import java.nio.file.Path;
import org.apache.maven.plugin.logging.Log;
import org.sonatype.plexus.build.incremental.ThreadBuildContext;

/**
 * Asks Eclipse for one more build. It runs Maven's goals after its Java builder, and does not look
 * again at what they changed, so the constants would stay one edit behind. Maven's API has no call
 * for this, but the plugin runs inside Eclipse, and can reach its workspace by reflection.
 */
final class EclipseBuild {
  /** {@code IncrementalProjectBuilder.INCREMENTAL_BUILD}. */
  private static final int INCREMENTAL = 10;

  private final ClassLoader eclipse = ThreadBuildContext.getContext().getClass().getClassLoader();

  private EclipseBuild() {}

  /** Returns at once. The request waits in a thread of its own until this build has ended. */
  static void requestFor(Path changed, Log log) {
    EclipseBuild build = new EclipseBuild();
    Thread thread =
        new Thread(
            () -> {
              try {
                build.request(changed);
              } catch (ReflectiveOperationException e) {
                log.warn("A Modelfile has changed. Build again to update its constants.", e);
              }
            },
            "modelfile-refresh");
    thread.setDaemon(true);
    thread.start();
  }

  private void request(Path changed) throws ReflectiveOperationException {
    Class<?> monitor = eclipse.loadClass("org.eclipse.core.runtime.IProgressMonitor");
    Object workspace = method("ResourcesPlugin", "getWorkspace").invoke(null);
    if (method("IWorkspace", "isAutoBuilding").invoke(workspace).equals(false)) {
      method("IWorkspace", "build", int.class, monitor).invoke(workspace, INCREMENTAL, null);
      return;
    }
    // After an explicit build Eclipse skips its next automatic one, and with it a quick second
    // save.
    Object root = method("IWorkspace", "getRoot").invoke(workspace);
    Object files =
        method("IWorkspaceRoot", "findFilesForLocationURI", URI.class)
            .invoke(root, changed.toUri());
    for (Object file : (Object[]) files) {
      method("IResource", "touch", monitor).invoke(file, (Object) null);
    }
  }

  private Method method(String type, String name, Class<?>... parameters)
      throws ReflectiveOperationException {
    return eclipse.loadClass("org.eclipse.core.resources." + type).getMethod(name, parameters);
  }
}
