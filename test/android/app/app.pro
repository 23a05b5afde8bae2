# The app has no rules of its own: all that it keeps comes from farcall.pro.
-libraryjars <java.home>/jmods/java.base.jmod(!**.jar;!module-info.class)
-allowaccessmodification
-repackageclasses
-dontnote
