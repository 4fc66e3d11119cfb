#include "thermarover/secrets/secrets.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

nlohmann::json allSecrets() {
    const std::filesystem::path file = secretsFile();
    if (std::error_code ignored; !std::filesystem::exists(file, ignored)) {
        return nlohmann::json::object();
    }
    // The parser's own errors would quote the text.
    nlohmann::json all = nlohmann::json::parse(readBytes(file), nullptr, false);
    if (!all.is_object()) {
        throw InputError({file}, "the stored passwords cannot be read", "Delete the file, and enter them again.");
    }
    return all;
}

} // namespace

std::filesystem::path secretsFile() {
    std::filesystem::path settings;
    if (const char* given = std::getenv("XDG_CONFIG_HOME"); given != nullptr && *given != '\0') {
        settings = given;
    } else if (const char* home = std::getenv("HOME")) {
        settings = std::filesystem::path(home) / ".config";
    } else {
        throw InputError("there is no home folder to keep passwords in", "Set the variable HOME.");
    }
    return settings / "Thermarover" / "private" / "secrets.json";
}

std::optional<std::string> storedSecret(const std::string& key) {
    const nlohmann::json all = allSecrets();
    if (const auto secret = all.find(key); secret != all.end() && secret->is_string()) {
        return secret->get<std::string>();
    }
    return std::nullopt;
}

void storeSecret(const std::string& key, const std::string& secret) {
    if (!isUtf8(secret) || !isUtf8(key)) {
        throw InputError("the password is not UTF-8 text", "Type it in a terminal that uses UTF-8.");
    }
    nlohmann::json all = allSecrets();
    all.erase(key);
    if (!secret.empty()) {
        all[key] = secret;
    }
    // The folder is closed first, so that not even the draft of the file can be opened by others.
    const std::filesystem::path file = secretsFile();
    createFolder(file.parent_path());
    std::filesystem::permissions(file.parent_path(), std::filesystem::perms::owner_all);
    writeFile(file, all.dump(2));
    std::filesystem::permissions(file, std::filesystem::perms::owner_read | std::filesystem::perms::owner_write);
}

std::string passwordKeyOf(const Address& address) {
    return Address{address.scheme, address.user, lowerCase(address.host), address.port}.text();
}

std::optional<std::string> storedPassword(const Address& address) {
    if (address.user.empty()) {
        return std::nullopt;
    }
    return storedSecret(passwordKeyOf(address));
}

} // namespace thermarover
