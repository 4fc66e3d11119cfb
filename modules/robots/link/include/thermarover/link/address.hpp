#pragma once

#include "thermarover/core/error.hpp"

#include <map>
#include <optional>
#include <utility>

namespace thermarover {

/// Where a link leads: "ws://robot:9090?laser=/scan" (docs/links.md). It never holds a password, so it may be stored.
struct Address {
    std::string scheme;
    std::string user;
    std::string host;
    int port = -1;
    std::string path;
    std::vector<std::pair<std::string, std::string>> options;

    /// Throws InputError, which does not repeat the text, since that may have a password in it.
    static Address parse(std::string_view text);
    std::string text() const;
    int portOr(int fallback) const { return port < 0 ? fallback : port; }

    std::optional<std::string> option(std::string_view name) const;

    /// An empty value removes the option.
    void setOption(const std::string& name, const std::string& value);

    /// These throw InputError at a value or an option that is not known.
    double number(std::string_view name, double fallback, double least, double most) const;
    std::string choice(std::string_view name, const std::vector<std::string>& values) const; ///< The first by default.
    /// Of an option like "L1:ground,L2:upstairs". Empty if it is absent.
    std::map<std::string, std::string> pairs(std::string_view name) const;
    void requireOptionsAmong(std::vector<std::string> names) const;
};

} // namespace thermarover
