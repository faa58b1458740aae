//! Generates the sensor's API from its spec.

fn main() -> Result<(), regloom_codegen::Error> {
    regloom_codegen::build("scd41.yaml")
}
