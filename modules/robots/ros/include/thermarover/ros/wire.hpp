#pragma once

#include <QCborValue>
#include <string_view>

/// ROS messages as they are stored in bags. Types are named without "msg/".
namespace thermarover::ros {

enum class Serialisation { Ros1, Cdr };

bool canDeserialise(const std::string& type);

/// The message as rosbridge would send it. Throws std::runtime_error if it is not whole.
QCborValue deserialised(const std::string& type, std::string_view bytes, Serialisation serialisation);

} // namespace thermarover::ros
