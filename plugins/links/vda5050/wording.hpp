#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/link/link.hpp"

/// What is sent to a vehicle, without the header. `version` is the vehicle's own, such as "2.1.0".
namespace thermarover::vda {

inline bool isVersion3(const std::string& version) {
    return version.starts_with("3.");
}

struct OrderTerms {
    std::string version;
    std::string captureAction;
    std::function<std::string(const std::string& floor)> mapOf;
};

inline std::size_t nodeCountOf(const order::Drive& drive) {
    return drive.staysInPlace() ? 1 : drive.way.size();
}

inline std::string captureActionIdOf(const order::Drive& drive) {
    return drive.goal + ".capture";
}

Json orderFor(const order::Drive& drive, const OrderTerms& terms);

/// `parameters` is an object, or null for none.
Json instantActionFor(const std::string& type, const std::string& actionId, const Json& parameters,
                      const std::string& version);

} // namespace thermarover::vda
