#pragma once

#include "thermarover/core/progress.hpp"

#include <curl/curl.h>

#include <memory>
#include <string>
#include <vector>

namespace thermarover::notifications {

/// One request of libcurl's, with a time limit and without redirects.
class Transfer {
public:
    Transfer(const std::string& url, const char* protocols);

    CURL* handle() { return handle_.get(); }

    template <typename Value>
    void set(CURLoption option, Value value) {
        curl_easy_setopt(handle(), option, value);
    }
    void setList(CURLoption option, const std::vector<std::string>& lines);

    /// Returns the server's last status. Throws NoSolution, which does not repeat the URL.
    long perform(const Progress& progress);

private:
    std::unique_ptr<CURL, void (*)(CURL*)> handle_;
    std::vector<std::unique_ptr<curl_slist, void (*)(curl_slist*)>> lists_;
};

} // namespace thermarover::notifications
