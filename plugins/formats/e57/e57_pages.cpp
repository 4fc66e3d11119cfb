#include "e57_pages.hpp"

#include <boost/crc.hpp>
#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>

namespace thermarover::e57 {
namespace {

/// CRC-32C, with its most significant byte first.
std::string checksumOf(std::string_view content) {
    boost::crc_optimal<32, 0x1EDC6F41, 0xFFFFFFFF, 0xFFFFFFFF, true, true> crc;
    crc.process_bytes(content.data(), content.size());
    const std::uint32_t sum = crc.checksum();
    return {static_cast<char>(sum >> 24), static_cast<char>(sum >> 16), static_cast<char>(sum >> 8),
            static_cast<char>(sum)};
}

FileHeader headerOf(std::string_view file) {
    if (!file.starts_with(signature)) {
        throw InputError("this is not an E57 file", "Copy or export it again.");
    }
    const std::size_t size = file.size();
    const auto header = take<FileHeader>(file);
    if (header.majorVersion > 1) {
        throw InputError(fmt::format("it is in version {} of E57, and only version 1 is known", header.majorVersion),
                         "Export it in version 1, or as LAS.");
    }
    if (header.pageSize != pageSize || header.physicalLength % pageSize != 0) {
        throw damaged("its header gives sizes that the standard does not allow");
    }
    if (header.physicalLength > size) {
        throw InputError(fmt::format("the file is cut short: it has {} of its {} bytes", size, header.physicalLength),
                         "Copy or export it again.");
    }
    return header;
}

} // namespace

InputError damaged(const std::string& cause) {
    return {"the file is damaged: " + cause, "Copy or export it again."};
}

std::string_view take(std::string_view& bytes, std::uint64_t length) {
    if (length > bytes.size()) {
        throw damaged("a part of it is cut short");
    }
    const std::string_view taken = bytes.substr(0, length);
    bytes.remove_prefix(length);
    return taken;
}

Pages::Pages(std::string file, const Progress& progress) : header_(headerOf(file)), content_(std::move(file)) {
    const std::size_t pages = header_.physicalLength / pageSize;
    std::vector<char> isSound(pages);
    tbb::parallel_for(std::size_t{0}, pages, [&](std::size_t page) {
        const std::string_view bytes = std::string_view(content_).substr(page * pageSize, pageSize);
        isSound[page] = static_cast<char>(bytes.ends_with(checksumOf(bytes.substr(0, pageContent))));
    });
    for (std::size_t page = 0; page < pages; ++page) {
        progress.reportStep(page, pages);
        if (isSound[page] == 0) {
            throw damaged(fmt::format("the checksum of the page at byte {} is wrong", page * pageSize));
        }
        std::memmove(&content_[page * pageContent], &content_[page * pageSize], pageContent);
    }
    content_.resize(pages * pageContent);
}

std::string_view Pages::xml() const {
    std::string_view rest = from(header_.xmlPhysicalOffset);
    return take(rest, header_.xmlLogicalLength);
}

std::string_view Pages::from(std::uint64_t physical) const {
    std::string_view rest = content_;
    take(rest, physical / pageSize * pageContent + physical % pageSize);
    return rest;
}

void PageWriter::write(std::string_view content) {
    unwritten_ += content;
    std::string pages;
    std::string_view rest = unwritten_;
    while (rest.size() >= pageContent) {
        const std::string_view page = take(rest, pageContent);
        pages += page;
        pages += checksumOf(page);
    }
    output_.write(pages);
    unwritten_ = std::string(rest);
}

void PageWriter::commit() {
    if (!unwritten_.empty()) {
        write(std::string(pageContent - unwritten_.size(), '\0'));
    }
    output_.commit();
}

} // namespace thermarover::e57
