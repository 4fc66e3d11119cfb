#pragma once

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

namespace thermarover::robot_files {

/// Always with a decimal point, because ROS tells real numbers from whole ones by it.
inline std::string real(double value, int decimals = 4) {
    // Adding zero turns -0 into 0.
    return fmt::format("{:.{}f}", value + 0.0, decimals);
}

template <typename Value>
void entry(YAML::Emitter& out, const char* key, const Value& value) {
    out << YAML::Key << key << YAML::Value << value;
}

/// A user's text, in quotes so that "no" or "101" stays text.
inline void textEntry(YAML::Emitter& out, const char* key, const std::string& text) {
    out << YAML::Key << key << YAML::Value << YAML::DoubleQuoted << text;
}

} // namespace thermarover::robot_files
