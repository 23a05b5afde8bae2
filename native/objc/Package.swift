// swift-tools-version: 5.9
import PackageDescription

let package = Package(
  name: "Farcall",
  platforms: [.iOS("13.0"), .macOS("10.15")],
  products: [.library(name: "Farcall", targets: ["Farcall"])],
  targets: [
    .target(
      name: "Farcall",
      path: ".",
      sources: ["src"],
      publicHeadersPath: "include",
      // Only an unsafe flag turns ARC off. A package that is named by its path may have one.
      cSettings: [.unsafeFlags(["-fno-objc-arc"])],
      linkerSettings: [.linkedFramework("Foundation")]
    )
  ]
)
