name: farcall
description: Call any Java or Objective-C API from Dart without writing a channel.
version: 0.1.0
publish_to: none

environment:
  sdk: ^3.7.0
