name: farcall_cookbook
description: The cores of common plugins, with no native code.
publish_to: none

environment:
  sdk: ^3.7.0

dependencies:
  farcall_flutter:
    path: ../../native/flutter
