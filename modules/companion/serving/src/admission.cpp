#include "thermarover/serving/admission.hpp"

#include "thermarover/core/text.hpp"

#include <openssl/crypto.h>

#include <utility>

namespace thermarover {
namespace {

bool isSameSecret(std::string_view given, std::string_view secret) {
    return given.size() == secret.size() && CRYPTO_memcmp(given.data(), secret.data(), secret.size()) == 0;
}

/// The headers by their names in lower case. A repeated header has its values joined, so it matches no single value.
std::map<std::string, std::string> headersOf(std::string_view lines) {
    std::map<std::string, std::string> headers;
    while (!lines.empty()) {
        const std::string_view line = takeLine(lines);
        if (const auto colon = line.find(':'); colon != std::string::npos) {
            const auto [header, isNew] = headers.try_emplace(lowerCase(trimmed(line.substr(0, colon))));
            if (!isNew) {
                header->second += ',';
            }
            header->second += lowerCase(trimmed(line.substr(colon + 1)));
        }
    }
    return headers;
}

} // namespace

Admission admitTarget(std::string_view target, const Tokens& tokens) {
    // Messengers add queries to the links that they pass on.
    const std::vector<std::string_view> parts = splitAt(target.substr(0, target.find('?')), '/');
    const bool hasToken = parts.size() >= 3 && parts[0].empty();
    const bool inspector = hasToken && isSameSecret(parts[1], tokens.inspector);
    const bool visitor = hasToken && isSameSecret(parts[1], tokens.visitor);
    if (!inspector && !visitor) {
        return {403, "This link is not valid, or no longer. Ask for a new one."};
    }
    const auto* resource = std::ranges::find(resources, parts[2], &Resource::name);
    if (parts.size() > 3 || resource == resources.end()) {
        return {404, "There is nothing here."};
    }
    if (resource->least == Role::Inspector && !inspector) {
        return {403, "This needs an inspector's link."};
    }
    return {200, "", inspector ? Role::Inspector : Role::Visitor, resource};
}

std::optional<Admission> admit(std::string_view received, const Tokens& tokens, bool secure) {
    const auto end = received.substr(0, longestRequestHead).find("\r\n\r\n");
    if (end == std::string::npos) {
        if (received.size() < longestRequestHead) {
            return std::nullopt;
        }
        return Admission{431, "The request is too long."};
    }
    std::string_view head = received.substr(0, end);
    const std::vector<std::string_view> words = splitWords(takeLine(head));
    std::map<std::string, std::string> headers = headersOf(head);
    if (words.size() != 3 || !words[2].starts_with("HTTP/1.") || headers["host"].empty()) {
        return Admission{400, "This is not a valid request."};
    }
    const bool hasLength = headers.contains("content-length") && headers["content-length"] != "0";
    if (hasLength || headers.contains("transfer-encoding") || received.size() > end + 4) {
        return Admission{413, "A request may have no body."};
    }
    if (words[0] != "GET") {
        return Admission{405, "Nothing can be changed here."};
    }
    Admission admission = admitTarget(words[1], tokens);
    if (admission.status != 200) {
        return admission;
    }
    const bool isSocket = admission.resource->kind != Resource::Kind::File;
    const std::string ownOrigin = (secure ? "https://" : "http://") + headers["host"];
    if ((isSocket || headers.contains("origin")) && headers["origin"] != ownOrigin) {
        return Admission{403, "Only the page itself may ask for this."};
    }
    const bool asksForSocket = headers["upgrade"].find("websocket") != std::string::npos;
    if (isSocket && !asksForSocket) {
        return Admission{400, "This is a WebSocket."};
    }
    if (!isSocket && asksForSocket) {
        return Admission{400, "This is not a WebSocket."};
    }
    return admission;
}

bool RateLimit::allows(double time, double cost) {
    const double elapsed = std::max(0.0, time - time_);
    time_ = time;
    left_ = std::min(burst_, left_ + perSecond_ * elapsed);
    if (left_ < cost) {
        return false;
    }
    left_ -= cost;
    return true;
}

} // namespace thermarover
