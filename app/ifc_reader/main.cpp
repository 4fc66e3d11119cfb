// Reads an IFC model from standard input with IFC++, and writes it to standard output as bim::packModel does.
// IFC++ cannot be cancelled, and a damaged file can crash it or keep it busy for ever. That is why it has a process of
// its own. A failure is one line on standard error, and exit code 1.

#include "elements.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <ifcpp/reader/ReaderSTEP.h>
#include <sys/resource.h>
#include <unistd.h>

#include <iostream>
#include <sstream>

namespace thermarover::ifc {
namespace {

/// Sound models take under a second for each megabyte.
void limitProcessorTime(std::size_t bytes) {
    constexpr rlim_t leastSeconds = 5;
    constexpr rlim_t bytesPerSecond = 100'000;
    const rlim_t seconds = leastSeconds + bytes / bytesPerSecond;
    const rlimit time{seconds, seconds + 1};
    setrlimit(RLIMIT_CPU, &time);
    const rlimit noCoreFile{0, 0};
    setrlimit(RLIMIT_CORE, &noCoreFile);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): IFC++ sets the signature.
void keepError(void* errors, std::shared_ptr<StatusCallback::Message> message) {
    if (message->m_message_type == StatusCallback::MESSAGE_TYPE_ERROR) {
        static_cast<std::vector<std::string>*>(errors)->push_back(toUtf8(message->m_message_text));
    }
}

[[noreturn]] void convert(int output) {
    std::ostringstream input;
    input << std::cin.rdbuf();
    std::string text = std::move(input).str();
    limitProcessorTime(text.size());

    std::vector<std::string> errors;
    auto source = std::make_shared<BuildingModel>();
    ReaderSTEP reader;
    reader.setMessageCallBack(&errors, keepError);
    reader.loadModelFromString(text, source);

    bim::Model model = modelOf(*source);
    if (!errors.empty()) {
        model.warnings.push_back(fmt::format("Parts of the file are faulty and were left out. The first fault is {}.",
                                             inQuotes(trimmed(errors.front()))));
    }
    const std::string bytes = bim::packModel(model);
    std::FILE* stream = fdopen(output, "wb");
    const bool written = std::fwrite(bytes.data(), 1, bytes.size(), stream) == bytes.size() && std::fflush(stream) == 0;
    // Freeing the model would take as long as reading it.
    std::_Exit(written ? EXIT_SUCCESS : EXIT_FAILURE);
}

} // namespace
} // namespace thermarover::ifc

int main() {
    // IFC++ prints remarks of its own, which must not get into the result.
    const int output = dup(STDOUT_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    try {
        thermarover::ifc::convert(output);
    } catch (const std::exception& error) {
        std::cerr << '\n' << error.what() << '\n';
    }
    return EXIT_FAILURE;
}
