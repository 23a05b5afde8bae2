name: farcall_example
description: Shows the OS version and follows the battery level, with no native code.
publish_to: none

environment:
  sdk: ^3.7.0

dependencies:
  farcall_flutter:
    path: ..
  flutter:
    sdk: flutter

flutter:
  uses-material-design: true
