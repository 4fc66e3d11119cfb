#include "bcf_archive.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <zip.h>

#include <memory>

namespace thermarover::work {
namespace {

/// Bytes when unpacked. A markup has some thousands.
constexpr zip_uint64_t largestMarkup = 10'000'000;
constexpr zip_uint64_t largestMarkups = 200'000'000;

using OpenZip = std::unique_ptr<zip_t, decltype(&zip_discard)>;

} // namespace

void writeArchive(const ArchiveFiles& files, const std::filesystem::path& file) {
    const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> memory(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    // The archive takes one reference to the memory, and gives it up as it closes.
    zip_source_keep(memory.get());
    zip_t* archive = zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr);
    bool isWhole = archive != nullptr;
    for (const auto& [name, bytes] : files) {
        isWhole =
            isWhole && zip_file_add(archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0),
                                    ZIP_FL_ENC_UTF_8) >= 0;
    }
    zip_stat_t facts;
    if (!isWhole || zip_close(archive) != 0 || zip_source_stat(memory.get(), &facts) != 0 ||
        zip_source_open(memory.get()) != 0) {
        throw InputError({file}, "the archive could not be made", "Close other programs, and try again.");
    }
    std::string bytes(facts.size, '\0');
    zip_source_read(memory.get(), bytes.data(), bytes.size());
    zip_source_close(memory.get());
    writeFile(file, bytes);
}

ArchiveFiles readMarkups(const std::filesystem::path& file) {
    requireReadableFile(file);
    const OpenZip archive(zip_open(file.c_str(), ZIP_RDONLY, nullptr), zip_discard);
    if (!archive) {
        throw InputError({file}, "this is not a BCF file, or it is cut short", "Export it again as BCF 2.1.");
    }
    ArchiveFiles markups;
    zip_uint64_t unpacked = 0;
    zip_stat_t entry;
    for (zip_uint64_t index = 0; zip_stat_index(archive.get(), index, 0, &entry) == 0; ++index) {
        const std::string name = lowerCase(entry.name);
        // macOS adds a hidden twin of each file.
        if (!name.ends_with("markup.bcf") || name.ends_with("._markup.bcf")) {
            continue;
        }
        unpacked += entry.size;
        if (entry.size > largestMarkup || unpacked > largestMarkups) {
            throw InputError({file}, "its topics have more than the limit of 10 MB each, or 200 MB in all",
                             "Export fewer topics.");
        }
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> stream(zip_fopen_index(archive.get(), index, 0),
                                                                        zip_fclose);
        // Reading past the end has libzip check the CRC.
        std::string& bytes = markups[entry.name] = std::string(entry.size + 1, '\0');
        if (!stream || zip_fread(stream.get(), bytes.data(), bytes.size()) != static_cast<zip_int64_t>(entry.size)) {
            throw InputError({file}, inQuotes(entry.name) + " in it is damaged or encrypted",
                             "Export it again, without a password.");
        }
        bytes.pop_back();
    }
    return markups;
}

} // namespace thermarover::work
