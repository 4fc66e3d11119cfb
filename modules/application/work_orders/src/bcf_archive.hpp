#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace thermarover::work {

/// The bytes of each file in a ZIP archive, by its path there.
using ArchiveFiles = std::map<std::string, std::string>;

/// Writes it whole or not at all.
void writeArchive(const ArchiveFiles& files, const std::filesystem::path& file);

/// The markup of each topic of a BCF file. Throws InputError.
ArchiveFiles readMarkups(const std::filesystem::path& file);

} // namespace thermarover::work
