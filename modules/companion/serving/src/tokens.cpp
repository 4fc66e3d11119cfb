#include "thermarover/serving/tokens.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <QCryptographicHash>
#include <QRandomGenerator>
#include <QStandardPaths>

namespace thermarover {
namespace {

constexpr std::size_t tokenLength = 32;

std::string newToken() {
    std::array<quint32, tokenLength / 8> words{};
    QRandomGenerator::system()->generate(words.begin(), words.end());
    return QByteArray(reinterpret_cast<const char*>(words.data()), sizeof words).toHex().toStdString();
}

bool isToken(std::string_view text) {
    return text.size() == tokenLength && text.find_first_not_of("0123456789abcdef") == std::string::npos;
}

/// Returns nothing if the file is missing or damaged.
std::optional<Tokens> readTokens(const std::filesystem::path& file) {
    std::error_code ignored;
    if (std::filesystem::file_size(file, ignored) != 2 * (tokenLength + 1)) {
        return std::nullopt;
    }
    const std::string text = readBytes(file);
    const auto words = splitWords(text);
    if (words.size() != 2 || !std::ranges::all_of(words, isToken) || words[0] == words[1]) {
        return std::nullopt;
    }
    return Tokens{std::string(words[0]), std::string(words[1])};
}

std::filesystem::path sharingFileOf(const std::filesystem::path& projectFolder, const char* ending) {
    const QByteArray name =
        QCryptographicHash::hash(std::filesystem::canonical(projectFolder).c_str(), QCryptographicHash::Sha256);
    return sharingFolder() / (name.toHex().toStdString() + ending);
}

} // namespace

Tokens newTokens() {
    return {newToken(), newToken()};
}

std::filesystem::path sharingFolder() {
    std::filesystem::path folder = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation).toStdString();
    folder /= "thermarover/sharing";
    createFolder(folder);
    std::filesystem::permissions(folder, std::filesystem::perms::owner_all);
    return folder;
}

Tokens tokensOf(const std::filesystem::path& projectFolder, bool renew) {
    if (projectFolder.empty()) {
        return newTokens();
    }
    const std::filesystem::path file = sharingFileOf(projectFolder, ".tokens");
    if (!renew) {
        if (const std::optional<Tokens> stored = readTokens(file)) {
            return *stored;
        }
    }
    Tokens tokens = newTokens();
    writeFile(file, tokens.visitor + "\n" + tokens.inspector + "\n");
    std::filesystem::remove(sharingFileOf(projectFolder, ".port"));
    return tokens;
}

std::optional<int> portOfLinks(const std::filesystem::path& projectFolder) {
    if (projectFolder.empty() || !std::filesystem::exists(sharingFileOf(projectFolder, ".port"))) {
        return std::nullopt;
    }
    if (const int port = QByteArray::fromStdString(readBytes(sharingFileOf(projectFolder, ".port"))).toUShort();
        port > 0) {
        return port;
    }
    return std::nullopt;
}

std::string notePortOfLinks(const std::filesystem::path& projectFolder, int port) {
    const std::optional<int> earlier = portOfLinks(projectFolder);
    if (!earlier && !projectFolder.empty()) {
        writeFile(sharingFileOf(projectFolder, ".port"), std::to_string(port));
    }
    if (earlier.value_or(port) == port) {
        return {};
    }
    return fmt::format("Links that were printed earlier do not work now, because another program has their port, {}. "
                       "End that program and share again, or make new links.",
                       *earlier);
}

} // namespace thermarover
