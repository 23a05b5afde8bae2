plugins {
    id("com.android.library")
}

group = "dev.farcall.flutter"
version = "0.1.0"

// Pub keeps the whole repository around a path or git dependency, so the executor is next door.
val executor = projectDir.canonicalFile.resolve("../../java/src/main").normalize()

repositories {
    google()
    mavenCentral()
}

android {
    namespace = "dev.farcall.flutter"
    compileSdk = 35

    defaultConfig {
        minSdk = 24
        consumerProguardFiles(executor.resolve("resources/META-INF/proguard/farcall.pro"))
    }

    compileOptions {
        sourceCompatibility = JavaVersion.VERSION_11
        targetCompatibility = JavaVersion.VERSION_11
    }

    sourceSets.getByName("main").java.directories.add(executor.resolve("java").path)
}

dependencies {
    implementation("org.msgpack:msgpack-core:0.9.12")
    implementation("org.ow2.asm:asm:9.9")
}
