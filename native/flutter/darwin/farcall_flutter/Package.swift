// swift-tools-version: 5.9
import Foundation
import PackageDescription

/// What Flutter lists in an app's `.flutter-plugins-dependencies`, for each platform.
struct PluginList: Decodable {
  struct Plugin: Decodable {
    let name: String
    let path: String
  }

  let plugins: [String: [Plugin]]
}

/// The sources include the executor by relative paths that lead out of the plugin. Flutter may build
/// a copy of the plugin alone, in the app's build folder, so clang also looks from the original.
func searchFromOriginal() -> [String] {
  var folder = URL(fileURLWithPath: Context.packageDirectory).resolvingSymlinksInPath()
  while folder.pathComponents.count > 1 {
    folder.deleteLastPathComponent()
    let file = folder.appendingPathComponent(".flutter-plugins-dependencies")
    if let data = try? Data(contentsOf: file),
      let list = try? JSONDecoder().decode(PluginList.self, from: data),
      let plugin = list.plugins.values.joined().first(where: { $0.name == "farcall_flutter" })
    {
      return ["-iquote", "\(plugin.path)/darwin/farcall_flutter/Sources/farcall_flutter"]
    }
  }
  return []
}

// Flutter's template also depends on ../FlutterFramework, which does not exist before Flutter 3.41.
let package = Package(
  name: "farcall_flutter",
  platforms: [.iOS("13.0"), .macOS("10.15")],
  products: [.library(name: "farcall-flutter", targets: ["farcall_flutter"])],
  targets: [
    .target(
      name: "farcall_flutter",
      cSettings: [.unsafeFlags(["-fno-objc-arc"] + searchFromOriginal())]
    )
  ]
)
