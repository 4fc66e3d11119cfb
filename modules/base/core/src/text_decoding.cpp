#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <iconv.h>
#include <uchardet/uchardet.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <memory>

namespace thermarover {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

/// UTF-16 or UTF-32, by its mark or by the zero bytes that Latin letters have in it.
std::optional<std::string> wideEncodingOf(std::string_view bytes) {
    constexpr std::array marks{std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"}, std::pair{"\0\0\xFE\xFF"sv, "UTF-32BE"},
                               std::pair{"\xFF\xFE"sv, "UTF-16LE"}, std::pair{"\xFE\xFF"sv, "UTF-16BE"}};
    for (const auto& [mark, encoding] : marks) {
        if (bytes.starts_with(mark)) {
            return encoding;
        }
    }
    const std::string_view start = bytes.substr(0, 512);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < start.size(); ++i) {
        if (start[i] == '\0') {
            ++zeros[i % 2];
        }
    }
    const auto [atEven, atOdd] = zeros;
    if (atEven == 0 && atOdd > start.size() / 4) {
        return "UTF-16LE";
    }
    if (atOdd == 0 && atEven > start.size() / 4) {
        return "UTF-16BE";
    }
    return std::nullopt;
}

std::string detectCodePage(std::string_view bytes) {
    // Accented Latin letters stand alone among ASCII ones, and a few of them are too little for statistics.
    constexpr std::size_t leastForStatistics = 40;
    const auto isHigh = [&](std::size_t at) { return at < bytes.size() && (bytes[at] & 0x80) != 0; };
    std::size_t high = 0;
    bool hasRun = false;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (isHigh(i)) {
            ++high;
            hasRun = hasRun || (isHigh(i + 1) && isHigh(i + 2));
        }
    }
    if (high < leastForStatistics && !hasRun) {
        return "WINDOWS-1252";
    }
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
    uchardet_data_end(detector.get());
    std::string name = uchardet_get_charset(detector.get());
    if (name.empty() || name == "ISO-8859-1") {
        return "WINDOWS-1252";
    }
    return name;
}

/// UTF-8 with a few stray bytes, which become replacement characters. A code page has hardly any valid sequences.
std::optional<std::string> mendedUtf8(std::string_view bytes) {
    constexpr std::size_t mostStrays = 99;
    std::string text;
    std::size_t valid = 0;
    std::size_t strays = 0;
    while (!bytes.empty()) {
        // The leading ones of a sequence's first byte give its length. ASCII has none.
        const auto length = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(bytes.front())));
        std::size_t taken = 1;
        if (length == 0) {
            text += bytes.front();
        } else if (length > 1 && isUtf8(bytes.substr(0, length))) {
            text += bytes.substr(0, length);
            taken = length;
            ++valid;
        } else {
            text += "\uFFFD";
            ++strays;
        }
        if (strays > mostStrays) {
            return std::nullopt;
        }
        bytes.remove_prefix(taken);
    }
    if (valid <= 3 * strays) {
        return std::nullopt;
    }
    return text;
}

/// For text that is not valid UTF-8. Any bytes are valid in the encoding that is tried last.
std::optional<std::string> decodeLegacyText(std::string_view bytes) {
    if (auto text = mendedUtf8(bytes)) {
        return text;
    }
    if (auto text = convertToUtf8(bytes, detectCodePage(bytes))) {
        return text;
    }
    return convertToUtf8(bytes, "ISO-8859-1");
}

/// CR LF, CR CR LF and a lone CR all become LF.
void normaliseLineEnds(std::string& text) {
    if (text.find('\r') == std::string::npos) {
        return;
    }
    std::size_t kept = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\r') {
            text[kept++] = text[i];
        } else if (text.compare(i + 1, 1, "\n") != 0 && text.compare(i + 1, 2, "\r\n") != 0) {
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
}

} // namespace

std::optional<std::string> convertToUtf8(std::string_view bytes, const std::string& encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        return std::nullopt;
    }
    const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, iconv_close);
    char* input = const_cast<char*>(bytes.data()); // iconv only reads it
    std::size_t inputLeft = bytes.size();
    std::string text;
    std::array<char, 16384> buffer{};
    while (inputLeft > 0) {
        char* output = buffer.data();
        std::size_t outputLeft = buffer.size();
        if (iconv(opened, &input, &inputLeft, &output, &outputLeft) == static_cast<std::size_t>(-1) && errno != E2BIG) {
            return std::nullopt;
        }
        text.append(buffer.data(), output);
    }
    return text;
}

bool isUtf8(std::string_view bytes) {
    const bool ascii = std::none_of(bytes.begin(), bytes.end(), [](char byte) { return (byte & 0x80) != 0; });
    return ascii || convertToUtf8(bytes, "UTF-8").has_value();
}

std::string decodeText(std::string bytes) {
    std::optional<std::string> text;
    if (const auto wide = wideEncodingOf(bytes)) {
        text = convertToUtf8(bytes, *wide);
    } else if (isUtf8(bytes)) {
        text = std::move(bytes);
    } else if (bytes.find('\0') == std::string::npos) {
        text = decodeLegacyText(bytes);
    }
    // DOS programs end a file with Ctrl-Z, and some pad it with zeros.
    while (text && (text->ends_with('\x1A') || text->ends_with('\0'))) {
        text->pop_back();
    }
    if (!text || text->find('\0') != std::string::npos) {
        throw InputError("this is not a text file, or it is damaged", "Save it again as UTF-8 text.");
    }
    while (text->starts_with(utf8Mark)) {
        text->erase(0, utf8Mark.size());
    }
    normaliseLineEnds(*text);
    return std::move(*text);
}

} // namespace thermarover
