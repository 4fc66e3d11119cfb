#pragma once

#include "thermarover/companion/conversation.hpp"
#include "thermarover/serving/tokens.hpp"

/// Access control. Every request is checked by its header before any library reads it.
namespace thermarover {

/// Something that is served, at "/TOKEN/" followed by its name.
struct Resource {
    enum class Kind { File, WayfindingSocket, SurveySocket };

    std::string_view name;
    Role least; ///< The lowest role that may have it.
    Kind kind = Kind::File;
    const char* file = "";
    const char* mediaType = "";
};

inline constexpr std::array<Resource, 6> resources{
    {{"", Role::Visitor, Resource::Kind::File, "index.html", "text/html; charset=utf-8"},
     {"page.css", Role::Visitor, Resource::Kind::File, "page.css", "text/css; charset=utf-8"},
     {"page.js", Role::Visitor, Resource::Kind::File, "page.js", "text/javascript; charset=utf-8"},
     {"way", Role::Visitor, Resource::Kind::WayfindingSocket},
     {"survey.js", Role::Inspector, Resource::Kind::File, "survey.js", "text/javascript; charset=utf-8"},
     {"survey", Role::Inspector, Resource::Kind::SurveySocket}}};

inline constexpr std::size_t longestRequestHead = 16'384;

struct Admission {
    int status = 200;   ///< The HTTP status code.
    std::string reason; ///< Why the request is refused.
    Role role = Role::Visitor;
    const Resource* resource = nullptr;
};

/// Checks only the token and the name in a request's path.
Admission admitTarget(std::string_view target, const Tokens& tokens);

/// `received` is all that a connection has sent so far. Returns nothing while the header is incomplete.
std::optional<Admission> admit(std::string_view received, const Tokens& tokens, bool secure);

/// A token bucket.
class RateLimit {
public:
    RateLimit(double perSecond, double burst) : perSecond_(perSecond), burst_(burst), left_(burst) {}

    /// Takes `cost` if there is that much left at that time.
    bool allows(double time, double cost = 1);

private:
    double perSecond_;
    double burst_;
    double left_;
    double time_ = 0;
};

} // namespace thermarover
