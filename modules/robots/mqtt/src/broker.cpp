#include "thermarover/mqtt/broker.hpp"

#include "thermarover/core/clock.hpp"
#include "thermarover/core/files.hpp"

#include <mosquitto.h>
#include <poll.h>

#include <cstring>

namespace thermarover::mqtt {
namespace {

constexpr int plainPort = 1883;
constexpr int tlsPort = 8883;
constexpr int keepAlive = 5;        // Seconds.
constexpr double connectWithin = 8; // Seconds.
constexpr double retryAfter = 1;    // Seconds.
constexpr int pollIntervalMs = 20;

/// Null for nothing, as mosquitto takes it.
const char* textOrNull(const std::optional<std::string>& text) {
    return text ? text->c_str() : nullptr;
}

} // namespace

Broker::Broker(Address address, std::string password, Listener listener)
    : address_(std::move(address)),
      password_(std::move(password)),
      listener_(std::move(listener)),
      client_(nullptr, mosquitto_destroy),
      triedAt_(steadySeconds() - 2 * retryAfter) {
    [[maybe_unused]] static const int initialised = mosquitto_lib_init();
    for (const char* option : {"ca", "certificate", "key"}) {
        if (const auto file = address_.option(option)) {
            requireReadableFile(*file);
            if (address_.scheme != "mqtts" ||
                address_.option("certificate").has_value() != address_.option("key").has_value()) {
                throw InputError("the link's certificates cannot be used",
                                 "Begin its address with mqtts, and give a certificate and its key together.");
            }
        }
    }
}

Broker::~Broker() {
    if (up_) {
        mosquitto_disconnect(client_.get());
        mosquitto_loop_write(client_.get(), 1);
    }
}

void Broker::work() {
    if (!client_ && steadySeconds() - triedAt_ > retryAfter) {
        connect();
    }
    if (!client_) {
        return;
    }
    if (const int result = mosquitto_loop(client_.get(), 0, 1); result != MOSQ_ERR_SUCCESS || !refusal_.empty()) {
        drop(reasonFor(result));
    } else if (!up_ && steadySeconds() - triedAt_ > connectWithin) {
        drop("the broker does not answer");
    }
}

int Broker::socket() const {
    return client_ ? mosquitto_socket(client_.get()) : -1;
}

void Broker::await(int socket) {
    pollfd wanted{socket, POLLIN, 0};
    poll(&wanted, 1, pollIntervalMs);
}

void Broker::subscribe(const std::string& topic) {
    // Subscribing again brings what the broker has retained, which a new listener needs.
    topics_.insert(topic);
    if (up_) {
        mosquitto_subscribe(client_.get(), nullptr, topic.c_str(), 0);
    }
}

bool Broker::publishSurely(const std::string& topic, const std::string& payload) {
    acknowledged_ = false;
    return up_ && mosquitto_publish(client_.get(), nullptr, topic.c_str(), static_cast<int>(payload.size()),
                                    payload.data(), 1, false) == MOSQ_ERR_SUCCESS;
}

void Broker::publish(const std::string& topic, const std::string& payload) {
    if (up_) {
        mosquitto_publish(client_.get(), nullptr, topic.c_str(), static_cast<int>(payload.size()), payload.data(), 0,
                          false);
    }
}

void Broker::connect() {
    triedAt_ = steadySeconds();
    refusal_.clear();
    client_.reset(mosquitto_new(nullptr, true, this));
    mosquitto* client = client_.get();
    mosquitto_connect_callback_set(
        client, [](mosquitto*, void* self, int result) { static_cast<Broker*>(self)->accepted(result); });
    mosquitto_message_callback_set(client, [](mosquitto*, void* self, const mosquitto_message* message) {
        static_cast<Broker*>(self)->listener_.received(message->topic, {static_cast<const char*>(message->payload),
                                                                        static_cast<std::size_t>(message->payloadlen)});
    });
    mosquitto_publish_callback_set(
        client, [](mosquitto*, void* self, int) { static_cast<Broker*>(self)->acknowledged_ = true; });
    // Only its log tells a certificate that is not trusted from other faults. Its other lines quote topics.
    mosquitto_log_callback_set(client, [](mosquitto*, void* self, int level, const char* line) {
        Broker& broker = *static_cast<Broker*>(self);
        if (level == MOSQ_LOG_ERR && !broker.up_ && std::strstr(line, "verif") != nullptr) {
            broker.refusal_ = "the broker's certificate is not trusted";
        }
    });
    mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, 1);
    if (!address_.user.empty()) {
        mosquitto_username_pw_set(client, address_.user.c_str(), password_.empty() ? nullptr : password_.c_str());
    }
    const bool secure = address_.scheme == "mqtts";
    int result = MOSQ_ERR_SUCCESS;
    if (secure) {
        const auto ca = address_.option("ca");
        const auto certificate = address_.option("certificate");
        const auto key = address_.option("key");
        const char* systemAuthorities = ca ? nullptr : "/etc/ssl/certs";
        // The callback keeps OpenSSL from asking for a key's password on the terminal.
        result = mosquitto_tls_set(client, textOrNull(ca), systemAuthorities, textOrNull(certificate), textOrNull(key),
                                   [](char*, int, int, void*) { return 0; });
    }
    if (result == MOSQ_ERR_SUCCESS) {
        result = mosquitto_connect_async(client, address_.host.c_str(), address_.portOr(secure ? tlsPort : plainPort),
                                         keepAlive);
    }
    if (result != MOSQ_ERR_SUCCESS) {
        drop(reasonFor(result));
    }
}

void Broker::accepted(int result) {
    constexpr int badPassword = 4;
    if (result >= badPassword) {
        refusal_ = "the broker does not take this user and password";
        return;
    }
    if (result != 0) {
        refusal_ = mosquitto_connack_string(result);
        return;
    }
    for (const std::string& topic : topics_) {
        mosquitto_subscribe(client_.get(), nullptr, topic.c_str(), 0);
    }
    up_ = true;
    listener_.changed(true, {});
}

std::string Broker::reasonFor(int result) const {
    if (!refusal_.empty()) {
        return refusal_;
    }
    if (result == MOSQ_ERR_ERRNO) {
        return std::strerror(errno);
    }
    return mosquitto_strerror(result);
}

void Broker::drop(const std::string& reason) {
    up_ = false;
    client_.reset();
    listener_.changed(false, reason);
}

} // namespace thermarover::mqtt
