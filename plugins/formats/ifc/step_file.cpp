#include "step_file.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <QRegularExpression>
#include <QString>
#include <memory>

namespace thermarover::ifc {
namespace {

/// IFC++ takes about thirteen times a file's size in memory.
constexpr std::size_t largestModel = 1'000'000'000;
constexpr const char* exportAgain = "Export the model again as IFC2x3 or IFC4.";

void requireUsableSize(std::size_t bytes) {
    if (bytes > largestModel) {
        throw InputError(fmt::format("the model is larger than {} MB", largestModel / 1'000'000),
                         "Export only the architecture, or one building at a time.");
    }
}

zip_uint64_t indexOfModel(zip_t* archive, Warnings& warnings) {
    std::vector<zip_uint64_t> models;
    for (zip_int64_t index = 0; index < zip_get_num_entries(archive, 0); ++index) {
        const char* name = zip_get_name(archive, index, 0);
        // macOS adds a file of its own for each one that it packs.
        if (name != nullptr && lowerCase(name).ends_with(".ifc") && !std::string_view(name).starts_with("__MACOSX")) {
            models.push_back(index);
        }
    }
    if (models.empty()) {
        throw InputError("the archive holds no .ifc file", exportAgain);
    }
    if (models.size() > 1) {
        warnings.push_back(fmt::format("The archive holds {} models. Only {} was read.", models.size(),
                                       inQuotes(zip_get_name(archive, models.front(), 0))));
    }
    return models.front();
}

std::string unzipModel(const std::filesystem::path& file, Warnings& warnings) {
    constexpr const char* remedy = "Copy the file again, or unpack it and open the .ifc file.";
    const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open(file.c_str(), ZIP_RDONLY, nullptr),
                                                                 zip_discard);
    if (!archive) {
        throw InputError("the archive is cut short or damaged", remedy);
    }
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> entry(
        zip_fopen_index(archive.get(), indexOfModel(archive.get(), warnings), 0), zip_fclose);
    if (!entry) {
        throw InputError(fmt::format("the model cannot be unpacked ({})", zip_strerror(archive.get())), remedy);
    }
    std::string bytes;
    std::array<char, 65536> block{};
    while (const zip_int64_t count = zip_fread(entry.get(), block.data(), block.size())) {
        if (count < 0) {
            throw InputError(fmt::format("the archive is damaged ({})", zip_file_strerror(entry.get())), remedy);
        }
        bytes.append(block.data(), count);
        requireUsableSize(bytes.size());
    }
    return bytes;
}

/// Many programs write other letters as they are, and not as the standard's escapes.
std::string withEscapes(std::string text) {
    constexpr char16_t lastAscii = 127;
    if (std::ranges::all_of(text, [](unsigned char byte) { return byte <= lastAscii; })) {
        return text;
    }
    std::string escaped;
    for (const QChar letter : QString::fromStdString(text)) {
        if (letter.unicode() <= lastAscii) {
            escaped += letter.toLatin1();
        } else {
            escaped += fmt::format(R"(\X2\{:04X}\X0\)", static_cast<unsigned>(letter.unicode()));
        }
    }
    return escaped;
}

void checkSchema(std::string_view text, Warnings& warnings) {
    constexpr std::size_t longestHeader = 100'000;
    const QString header = QString::fromStdString(std::string(text.substr(0, longestHeader)));
    const QRegularExpression declaration(R"(FILE_SCHEMA\s*\(\s*\(\s*'([^']*)')");
    const std::string schema = declaration.match(header).captured(1).toUpper().toStdString();
    if (schema.empty()) {
        throw InputError("the file's header names no schema", exportAgain);
    }
    if (!schema.starts_with("IFC2X") && !schema.starts_with("IFC4")) {
        throw InputError(fmt::format("its schema {} is not known", inQuotes(schema)), exportAgain);
    }
    if (schema != "IFC2X3" && schema != "IFC4") {
        warnings.push_back(
            fmt::format("The schema {} is read as far as it agrees with IFC2x3 or IFC4.", inQuotes(schema)));
    }
}

} // namespace

std::string readStepFile(const std::filesystem::path& file, Warnings& warnings) {
    std::string text;
    if (readBytes(file, 2) == "PK") {
        text = decodeText(unzipModel(file, warnings));
    } else {
        requireUsableSize(std::filesystem::file_size(file));
        text = readText(file);
    }
    const std::size_t start = text.find("ISO-10303-21;");
    if (start == std::string::npos) {
        throw InputError("this is not an IFC file in the usual text form, which begins with ISO-10303-21", exportAgain);
    }
    checkSchema(text, warnings);
    if (text.find("END-ISO-10303-21", start) == std::string::npos) {
        throw InputError("the file is cut short: it does not end with END-ISO-10303-21", "Copy or export it again.");
    }
    return withEscapes(std::move(text));
}

} // namespace thermarover::ifc
