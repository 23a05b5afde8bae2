Pod::Spec.new do |s|
  s.name = 'farcall_flutter'
  s.version = '0.1.0'
  s.summary = 'Call any Objective-C API from Flutter without writing a channel'
  s.license = { :type => 'MIT' }
  s.authors = 'The farcall authors'
  # CocoaPods insists on a home page, and farcall has none.
  s.homepage = 'https://farcall.invalid'
  s.source = { :path => '.' }

  # A pod cannot list files outside its folder. FarcallExecutor.m includes the executor's sources,
  # and include/ holds copies of its public headers.
  s.source_files = 'farcall_flutter/Sources/farcall_flutter/**/*.{h,m}'
  s.public_header_files = 'farcall_flutter/Sources/farcall_flutter/include/**/*.h'
  s.requires_arc = false
  s.pod_target_xcconfig = { 'DEFINES_MODULE' => 'YES' }

  s.ios.dependency 'Flutter'
  s.ios.deployment_target = '13.0'
  s.osx.dependency 'FlutterMacOS'
  s.osx.deployment_target = '10.15'
end
