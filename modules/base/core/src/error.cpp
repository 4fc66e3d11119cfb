#include "thermarover/core/error.hpp"

#include "thermarover/core/text.hpp"

namespace thermarover {
namespace {

std::string composeMessage(const Source& source, const std::string& cause, const std::string& remedy) {
    std::string where = source.file.string();
    if (!where.empty() && !source.place.empty()) {
        where += ", ";
    }
    where += source.place;
    const std::string message = where.empty() ? capitalised(cause) : where + ": " + cause;
    if (remedy.empty()) {
        return message + ".";
    }
    return message + ". " + remedy;
}

} // namespace

InputError::InputError(Source source, std::string cause, std::string remedy)
    : std::runtime_error(composeMessage(source, cause, remedy)),
      source_(std::move(source)),
      cause_(std::move(cause)),
      remedy_(std::move(remedy)) {}

InputError::InputError(std::string cause, std::string remedy) : InputError({}, std::move(cause), std::move(remedy)) {}

NoSolution::NoSolution(const std::string& cause, const std::string& remedy, std::vector<std::string> culprits)
    : std::runtime_error(composeMessage({}, cause, remedy)), culprits_(std::move(culprits)) {}

} // namespace thermarover
