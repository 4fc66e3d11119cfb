#include "thermarover/serving/tokens.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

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
    const QByteArray name =
        QCryptographicHash::hash(std::filesystem::canonical(projectFolder).c_str(), QCryptographicHash::Sha256);
    const std::filesystem::path file = sharingFolder() / (name.toHex().toStdString() + ".tokens");
    if (!renew) {
        if (const std::optional<Tokens> stored = readTokens(file)) {
            return *stored;
        }
    }
    Tokens tokens = newTokens();
    writeFile(file, tokens.visitor + "\n" + tokens.inspector + "\n");
    return tokens;
}

} // namespace thermarover
