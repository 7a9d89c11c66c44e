from django.urls import path

from portal.protests import views

urlpatterns = [path("my/<str:token>/protest/", views.protest, name="private_protest")]
