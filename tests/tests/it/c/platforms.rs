//! The generated folder as a part of other build systems.

use std::fs;
use std::process::Command;

use regloom_tests::{root, run, tool};

/// Where Debian's `arduino-core-avr` and `arduino-builder` keep their platform files.
const ARDUINO_HARDWARE: [&str; 2] = ["/usr/share/arduino/hardware", "/usr/share/arduino-builder"];

#[test]
fn the_guides_sketch_builds_for_an_uno() {
    let (Some(builder), folder) = (tool("arduino-builder"), tempfile::tempdir().unwrap()) else { return };
    let path = |name: &str| folder.path().join(name);
    ["sketch", "build", "libraries/chips"].iter().for_each(|name| fs::create_dir_all(path(name)).unwrap());
    for name in ["library.properties", "st7789v.h", "st7789v-240x240.h"] {
        fs::copy(root().join("generated/c").join(name), path("libraries/chips").join(name)).unwrap();
    }
    let guide = fs::read_to_string(root().join("docs/c-api.md")).unwrap();
    fs::write(path("sketch/sketch.ino"), guide.split("```cpp\n").nth(1).unwrap().split("```").next().unwrap()).unwrap();
    let mut command = Command::new(builder);
    command.args(ARDUINO_HARDWARE.iter().flat_map(|it| ["-hardware", *it])).args(["-tools", "/usr/bin"]);
    command
        .args(["-fqbn", "arduino:avr:uno", "-libraries"])
        .arg(path("libraries"))
        .arg("-build-path")
        .arg(path("build"));
    // Debian's core does not compile its own WString.cpp without this.
    command.arg("-prefs=compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__");
    run(command.arg(path("sketch/sketch.ino")));
    assert!(path("build/sketch.ino.hex").exists());
}

/// Neither ESP-IDF nor Zephyr is here, so a stand-in for each one's function says that it was called.
#[test]
fn cmake_registers_the_folder_with_esp_idf_and_zephyr() {
    let Some(cmake) = tool("cmake") else { return };
    let headers = root().join("generated/c").canonicalize().unwrap();
    let headers = headers.to_str().unwrap();
    let called = |function: &str, settings: &str| {
        let folder = tempfile::tempdir().unwrap();
        let project = format!(
            "cmake_minimum_required(VERSION 3.13)\nproject(firmware NONE)\n{settings}\n\
             function({function})\nmessage(STATUS \"called with ${{ARGV}}\")\nendfunction()\n\
             add_subdirectory(\"{headers}\" chips)\n"
        );
        fs::write(folder.path().join("CMakeLists.txt"), project).unwrap();
        let output = run(Command::new(&cmake).args(["-S.", "-Bbuild"]).current_dir(&folder));
        output.lines().find_map(|line| Some(line.strip_prefix("-- called with ")?.to_owned()))
    };
    let as_component = format!("set(ESP_PLATFORM 1)\nset(COMPONENT_DIR \"{headers}\")");
    assert_eq!(called("idf_component_register", &as_component).as_deref(), Some("INCLUDE_DIRS;."));
    assert_eq!(called("idf_component_register", "set(ESP_PLATFORM 1)\nset(COMPONENT_DIR /main)"), None);
    assert_eq!(called("zephyr_include_directories", "").as_deref(), Some(headers));
}
