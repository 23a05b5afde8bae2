name: farcall_flutter
description: Call any Android, iOS or macOS API from Flutter without writing a channel.
version: 0.1.0
publish_to: none

environment:
  sdk: ^3.7.0
  flutter: ">=3.29.0"

dependencies:
  farcall:
    path: ../dart
  flutter:
    sdk: flutter

flutter:
  plugin:
    platforms:
      android:
        package: dev.farcall.flutter
        pluginClass: FarcallPlugin
        dartPluginClass: FarcallPlugin
      ios:
        pluginClass: FarcallPlugin
        dartPluginClass: FarcallPlugin
        sharedDarwinSource: true
      macos:
        pluginClass: FarcallPlugin
        dartPluginClass: FarcallPlugin
        sharedDarwinSource: true
