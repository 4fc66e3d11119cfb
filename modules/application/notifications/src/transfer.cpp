#include "transfer.hpp"

#include "channels.hpp"

#include <fmt/format.h>

#include <QUrl>

namespace thermarover::notifications {

Transfer::Transfer(const std::string& url, const char* protocols) : handle_(nullptr, curl_easy_cleanup) {
    [[maybe_unused]] static const CURLcode initialised = curl_global_init(CURL_GLOBAL_DEFAULT);
    handle_.reset(curl_easy_init());
    if (!handle_) {
        throw std::bad_alloc();
    }
    set(CURLOPT_URL, url.c_str());
    set(CURLOPT_PROTOCOLS_STR, protocols);
    set(CURLOPT_TIMEOUT, long{secondsToDeliver});
    set(CURLOPT_NOSIGNAL, 1L);
    set(
        CURLOPT_WRITEFUNCTION, +[](char*, std::size_t size, std::size_t count, void*) { return size * count; });
    // A proxy would take this computer's own address for its own.
    if (const QString host = QUrl(QString::fromStdString(url)).host();
        host == "localhost" || host == "::1" || host.startsWith("127.")) {
        set(CURLOPT_PROXY, "");
    }
}

void Transfer::setList(CURLoption option, const std::vector<std::string>& lines) {
    curl_slist* list = nullptr;
    for (const std::string& line : lines) {
        list = curl_slist_append(list, line.c_str());
    }
    lists_.emplace_back(list, curl_slist_free_all);
    set(option, list);
}

long Transfer::perform(const Progress& progress) {
    set(CURLOPT_NOPROGRESS, 0L);
    set(CURLOPT_XFERINFODATA, &progress);
    set(
        CURLOPT_XFERINFOFUNCTION, +[](void* given, curl_off_t, curl_off_t, curl_off_t, curl_off_t) {
            return static_cast<int>(static_cast<const Progress*>(given)->isCancelled());
        });
    const CURLcode result = curl_easy_perform(handle());
    progress.throwIfCancelled();
    long status = 0;
    curl_easy_getinfo(handle(), CURLINFO_RESPONSE_CODE, &status);
    if (result == CURLE_OK) {
        return status;
    }
    constexpr long firstRefusal = 400;
    std::string cause = curl_easy_strerror(result);
    if (result == CURLE_USE_SSL_FAILED) {
        cause = "the server does not offer encryption";
    } else if (result == CURLE_PEER_FAILED_VERIFICATION) {
        cause = "the server's certificate is not trusted";
    } else if (result == CURLE_LOGIN_DENIED) {
        cause = "the server does not take this user and password";
    } else if (status >= firstRefusal) {
        cause = fmt::format("the server refuses it with status {}", status);
    }
    throw NoSolution(cause, "Check the address and the server.");
}

} // namespace thermarover::notifications
