# The app has no rules of its own: all that it keeps comes from farcall.pro.
-allowaccessmodification
-repackageclasses
