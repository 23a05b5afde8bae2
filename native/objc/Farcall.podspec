Pod::Spec.new do |s|
  s.name = 'Farcall'
  s.version = '0.1.0'
  s.summary = "Lets a TypeScript or Dart client call an app's Objective-C."
  s.license = { :type => 'MIT' }
  s.author = 'The farcall authors'
  # The pod is not published. A Podfile names it by its path, and then these two go unused.
  s.homepage = 'https://example.invalid/farcall'
  s.source = { :path => '.' }

  s.ios.deployment_target = '13.0'
  s.osx.deployment_target = '10.15'
  s.source_files = 'include/Farcall/*.h', 'src/**/*.{h,m}'
  s.public_header_files = 'include/Farcall/*.h'
  s.frameworks = 'Foundation'
  s.requires_arc = false
  s.pod_target_xcconfig = { 'DEFINES_MODULE' => 'YES' }
end
