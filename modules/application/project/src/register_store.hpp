#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/project/register.hpp"

namespace thermarover::project {

Json registerToJson(const Register& findingRegister);
Register registerFromJson(const JsonValue& json);

} // namespace thermarover::project
