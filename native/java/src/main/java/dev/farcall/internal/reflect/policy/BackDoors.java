package dev.farcall.internal.reflect.policy;

import java.util.Arrays;
import java.util.List;

/** The APIs that reach other code by name, and so would make any policy empty words. */
final class BackDoors {
  static final List<Rule> RULES =
      Policy.parse(
          Arrays.asList(
              // Reflection and class loading.
              "java.lang.Class",
              "java.lang.ClassLoader",
              "java.lang.Module",
              "java.lang.ModuleLayer*",
              "java.lang.StackWalker*",
              "java.lang.reflect.*",
              "java.lang.invoke.*",
              "java.lang.constant.*",
              "java.lang.runtime.*",
              "java.lang.module.*",
              "java.lang.instrument.*",
              "java.util.concurrent.atomic.*FieldUpdater",
              "kotlin.reflect.*",
              "kotlin.jvm.internal.*",
              "dalvik.*",
              "libcore.*",
              // Native code, memory and the runtime's insides.
              "java.lang.System#load*",
              "java.lang.Runtime#load*",
              "java.lang.foreign.*",
              "jdk.incubator.*",
              "jdk.internal.*",
              "sun.*",
              "com.sun.tools.*",
              "com.sun.management.*",
              "com.sun.jdi.*",
              "com.sun.rowset.*",
              "com.sun.beans.*",
              "com.sun.jndi.*",
              "com.sun.org.*",
              // Reflection by proxy: these construct or call what a string or a document names.
              "java.beans.Statement",
              "java.beans.XMLDecoder",
              "java.beans.XMLEncoder",
              "java.beans.Encoder",
              "java.beans.EventHandler",
              "java.beans.Beans",
              "java.beans.Introspector",
              "java.beans.FeatureDescriptor",
              "java.beans.PersistenceDelegate",
              "java.beans.beancontext.*",
              "java.util.ServiceLoader*",
              "java.util.ResourceBundle#getBundle",
              "java.util.ResourceBundle.Control",
              "java.util.spi.ToolProvider",
              "java.util.logging.LogManager#*Configuration",
              "java.io.ObjectInputStream",
              "java.io.ObjectStreamClass",
              "java.security.Provider.Service",
              "java.security.SignedObject#getObject",
              "javax.crypto.SealedObject#getObject",
              "java.rmi.*",
              "javax.naming.*",
              "javax.management.*",
              "java.lang.management.ManagementFactory#*MBeanServer*",
              "javax.sql.rowset.*",
              "javax.swing.UIDefaults*",
              "javax.xml.transform.TransformerFactory",
              "jdk.dynalink.*",
              // Android's ways to load code, and to construct or call by name.
              "android.content.Context#getClassLoader",
              "android.content.Context#createPackageContext*",
              "android.content.Context#createApplicationContext",
              "android.app.ActivityThread",
              "android.app.AppComponentFactory",
              "android.app.Instrumentation",
              "android.app.LoadedApk",
              "android*.Fragment#instantiate",
              "androidx.fragment.app.FragmentFactory",
              "android.animation.ObjectAnimator",
              "android.animation.PropertyValuesHolder",
              "android.os.Debug#attachJvmtiAgent",
              "android.os.Parcel",
              "android.util.Property",
              "android.view.LayoutInflater#*reateView",
              "android.view.ViewDebug",
              "android.webkit.WebView#addJavascriptInterface",
              "android.widget.RemoteViews",
              // Compilers and interpreters.
              "javax.script.*",
              "javax.tools.*",
              "jdk.jshell.*",
              "kotlin.script.*",
              "jdk.nashorn.*",
              // The executor could otherwise be asked for another with no policy.
              "dev.farcall.*"));

  private BackDoors() {}
}
