#include "thermarover/link/address.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/network.hpp"

#include <fmt/format.h>

#include <QFileInfo>
#include <QRegularExpression>
#include <QUrl>
#include <QUrlQuery>

namespace thermarover {
namespace {

/// A file's name may hold any character, so only what looks like options is taken for them.
Address replayAddress(const QString& rest) {
    const qsizetype query = rest.lastIndexOf(QRegularExpression("\\?[a-z]+="));
    if (query < 0 || QFileInfo::exists(rest)) {
        return {.scheme = "replay", .path = rest.toStdString()};
    }
    return {.scheme = "replay",
            .path = rest.left(query).toStdString(),
            .options = Address::parse("replay-options:" + rest.mid(query).toStdString()).options};
}

} // namespace

Address Address::parse(std::string_view text) {
    const QString typed = QString::fromStdString(std::string(trimmed(text)));
    if (typed.startsWith("replay:")) {
        return replayAddress(typed.section(':', 1));
    }
    const QUrl url(typed);
    const QUrlQuery query(url);
    if (!url.password().isEmpty() || query.hasQueryItem("password")) {
        throw InputError("a link's address must not hold a password, because it is stored",
                         "Give the user's name alone. The window asks for the password, and the command line reads "
                         "THERMAROVER_PASSWORD.");
    }
    if (!url.isValid() || url.scheme().isEmpty() || url.hasFragment()) {
        throw InputError("this is not the address of a link",
                         "Write it like sim:, ws://robot:9090 or mqtt://broker/MAKER/SERIAL.");
    }
    Address address{url.scheme().toStdString(), url.userName().toStdString(), url.host().toStdString(), url.port(),
                    url.path().toStdString()};
    for (const auto& [name, value] : query.queryItems(QUrl::FullyDecoded)) {
        address.options.emplace_back(name.toLower().toStdString(), value.toStdString());
    }
    return address;
}

std::string Address::text() const {
    QUrl url;
    url.setScheme(QString::fromStdString(scheme));
    if (!host.empty()) {
        url.setHost(QString::fromStdString(host));
        url.setPort(port);
    }
    if (!user.empty()) {
        url.setUserName(QString::fromStdString(user));
    }
    url.setPath(QString::fromStdString(path));
    std::string result = url.toString().toStdString();
    if (scheme == "replay") {
        result = "replay:" + path;
    }
    char separator = '?';
    for (const auto& [name, value] : options) {
        result += fmt::format("{}{}={}", separator, name,
                              QByteArray::fromStdString(value).toPercentEncoding("/:@, ").toStdString());
        separator = '&';
    }
    return result;
}

std::optional<std::string> Address::option(std::string_view name) const {
    const auto found =
        std::find_if(options.rbegin(), options.rend(), [&](const auto& each) { return each.first == name; });
    if (found == options.rend()) {
        return std::nullopt;
    }
    return found->second;
}

void Address::setOption(const std::string& name, const std::string& value) {
    std::erase_if(options, [&](const auto& each) { return each.first == name; });
    if (!value.empty()) {
        options.emplace_back(name, value);
    }
}

double Address::number(std::string_view name, double fallback, double least, double most) const {
    std::optional<double> value = fallback;
    if (const auto typed = option(name)) {
        value = parseTypedNumber(*typed);
    }
    if (!value || *value < least || *value > most) {
        throw InputError(fmt::format("the link's option {} is {}", name, inQuotes(*option(name))),
                         fmt::format("Give a number from {} to {}.", least, most));
    }
    return *value;
}

std::string Address::choice(std::string_view name, const std::vector<std::string>& values) const {
    std::string value = lowerCase(option(name).value_or(values.front()));
    if (!has(values, value)) {
        throw InputError(fmt::format("the link's option {} is {}", name, inQuotes(value)),
                         "Use one of " + listed(values) + ".");
    }
    return value;
}

std::map<std::string, std::string> Address::pairs(std::string_view name) const {
    std::map<std::string, std::string> all;
    const std::string given = option(name).value_or("");
    for (const std::string_view pair : splitAt(given, ',')) {
        if (const auto colon = pair.find(':'); colon != std::string_view::npos) {
            all[std::string(trimmed(pair.substr(0, colon)))] = trimmed(pair.substr(colon + 1));
        } else if (!pair.empty()) {
            throw InputError("the link's option " + std::string(name) + " is not a list of pairs",
                             "Write it like L1:first,L2:second.");
        }
    }
    return all;
}

void Address::requireOptionsAmong(std::vector<std::string> names) const {
    names.emplace_back("name");
    for (const auto& each : options) {
        if (!has(names, each.first)) {
            throw InputError(fmt::format("a link by {} has no option {}", scheme, inQuotes(each.first)),
                             "Its options are " + listed(names, names.size()) + ".");
        }
    }
}

} // namespace thermarover
