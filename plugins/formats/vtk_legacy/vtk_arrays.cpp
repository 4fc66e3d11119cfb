#include "vtk_arrays.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <map>

namespace thermarover {
namespace {

constexpr std::string_view blanks = " \t\r\n";

void skipBlanks(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
}

NumberType vtkType(std::string_view name) {
    using enum NumberType;
    static const std::map<std::string, NumberType> types{{"char", Int8},
                                                         {"signed_char", Int8},
                                                         {"unsigned_char", UInt8},
                                                         {"short", Int16},
                                                         {"unsigned_short", UInt16},
                                                         {"int", Int32},
                                                         {"unsigned_int", UInt32},
                                                         {"long", Int64},
                                                         {"unsigned_long", UInt64},
                                                         {"vtkidtype", Int32},
                                                         {"vtktypeint32", Int32},
                                                         {"vtktypeint64", Int64},
                                                         {"vtktypeuint64", UInt64},
                                                         {"float", Float32},
                                                         {"double", Float64}};
    const auto found = types.find(lowerCase(name));
    if (found == types.end()) {
        throw InputError("an array is of the type " + inQuotes(name), "Export the scan with numbers only.");
    }
    return found->second;
}

} // namespace

bool VtkArrays::comesNext(std::string_view keyword) const {
    std::string_view next = rest_;
    if (!binary_) {
        skipBlanks(next);
    }
    return lowerCase(next.substr(0, keyword.size())) == lowerCase(keyword);
}

std::vector<std::string_view> VtkArrays::takeWords() {
    // A block of metadata lasts until the next empty line.
    bool inMetadata = false;
    while (!rest_.empty()) {
        std::vector<std::string_view> words = splitWords(trimmed(takeLine(rest_)));
        if (words.empty()) {
            inMetadata = false;
        } else if (words.front() == "METADATA") {
            inMetadata = true;
        } else if (!inMetadata) {
            return words;
        }
    }
    return {};
}

std::vector<double> VtkArrays::takeArray(std::size_t tuples, std::size_t components, std::string_view typeName) {
    const NumberType type = vtkType(typeName);
    const std::size_t capacity = binary_ ? rest_.size() / sizeOf(type) : (rest_.size() + 1) / 2;
    const auto shortBy = [&](std::size_t held) {
        return InputError(fmt::format("the file is cut short: an array promises {} items, and it holds at most {}",
                                      tuples, held / components),
                          "Copy or export it again.");
    };
    if (components > 0 && tuples > capacity / components) {
        throw shortBy(capacity);
    }
    std::vector<double> values(tuples * components);
    for (std::size_t at = 0; at < values.size(); ++at) {
        if (binary_) {
            values[at] = decodeNumber(rest_.data(), type, std::endian::big);
            rest_.remove_prefix(sizeOf(type));
            continue;
        }
        skipBlanks(rest_);
        const std::string_view word = rest_.substr(0, rest_.find_first_of(blanks));
        if (word.empty()) {
            throw shortBy(at);
        }
        auto number = parseNumber(word);
        if (!number) {
            number = parseTypedNumber(word);
        }
        if (!number) {
            throw InputError(inQuotes(word) + " is not a number", "Export the scan again.");
        }
        values[at] = *number;
        rest_.remove_prefix(word.size());
    }
    return values;
}

} // namespace thermarover
